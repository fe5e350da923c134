#version 330 core
// Depth alone, for shadows and occlusion. Light passes through a cut-out's holes.

#ifdef COLOUR_MAP
#include "maps.glsl"
uniform sampler2D colour_map;
uniform Mapping colour_mapping;
#endif
#ifdef MASK
uniform float alpha_cutoff;
in vec4 colour;
#endif

void main() {
#ifdef MASK
    float alpha = colour.a;
#ifdef COLOUR_MAP
    alpha *= read_map(colour_map, colour_mapping).a;
#endif
    if (alpha < alpha_cutoff) discard;
#endif
}
