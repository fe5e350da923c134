#version 330 core
// Depth alone, for shadows and occlusion. Light passes through a cut-out's holes.

#ifdef MASK
#include "maps.glsl"
#endif

void main() {
#ifdef MASK
    if (is_cut_out(surface_colour().a)) discard;
#endif
}
