#version 330 core
// Depth alone, for shadows and occlusion. Light passes through a cut-out's holes.

#ifdef COLOUR_MAP
#include "maps.glsl"
#endif
#ifdef MASK
uniform float alpha_cutoff;
in vec4 colour;
#endif

void main() {
#ifdef MASK
    float alpha = colour.a;
#ifdef COLOUR_MAP
    alpha *= read_map(colour_map, colour_uv, colour_mirrors).a;
#endif
    if (alpha < alpha_cutoff) discard;
#endif
}
