// Reading a material's textures.

#include "features.glsl"

uniform sampler2D colour_map, emission_map, occlusion_map;
// The wrap of u and of v (0 clamps, 1 repeats, 2 mirrors), and a sheet's pictures across and down.
uniform vec4 colour_folding, emission_folding, occlusion_folding;
uniform float alpha_cutoff;
uniform vec2 cut_out_size;  // in texels, or 0 if it has no mipmaps

in vec4 colour, other_uvs;
in vec2 colour_uv;
flat in vec4 uv_bounds;
flat in float frame;

vec4 read_map(sampler2D image, vec2 uv, vec4 folding) {
    vec2 across = dFdx(uv), down = dFdy(uv);
#ifdef MULTISAMPLED
    // A pixel is shaded at its centre, which may be off the triangle and in an atlas's next cell.
    if (uv == colour_uv) uv = clamp(uv, uv_bounds.xy, uv_bounds.zw);
#else
    if (!HAS(FOLDED_UVS)) return texture(image, uv);
#endif
    if (HAS(FOLDED_UVS)) {  // moderngl's samplers only repeat or clamp, and only the whole image
        vec2 cells = folding.zw;
        uv = mix(uv, 1.0 - abs(mod(uv, 2.0) - 1.0), equal(folding.xy, vec2(2.0)));
        if (cells != vec2(1.0)) {
            float number = mod(frame + 0.5, cells.x * cells.y);
            vec2 texel = cells / vec2(textureSize(image, 0));
            // A mipmap's texel may be twice the pixel's longer side, and must fit well in the cell.
            float texels = max(length(across / texel), length(down / texel));
            float sharper = min(1.0, 0.25 / (max(texel.x, texel.y) * max(texels, 1e-6)));
            vec2 margin = min(texel * (texels < 1.01 ? 0.5 : texels * sharper), 0.5);
            uv = clamp(mix(uv, fract(uv), equal(folding.xy, vec2(1.0))), margin, 1.0 - margin);
            uv = (uv + floor(vec2(mod(number, cells.x), number / cells.x))) / cells;
            across *= sharper / cells;
            down *= sharper / cells;
        }
    }
    return textureGrad(image, uv, across, down);
}

vec4 surface_colour() {
    if (!HAS(COLOUR_MAP)) return colour;
    vec4 texel = read_map(colour_map, colour_uv, colour_folding);
#ifndef MASK
    if (HAS(BLEND))
#endif
        texel.rgb /= max(texel.a, 1e-4);  // it was filtered with its alpha multiplied in
    return colour * texel;
}

// Up close, a cut-out has the author's edge. Its smaller mipmaps hold the share that is solid, and
// that share of the pixels is kept, so a fence neither vanishes nor fills in.
bool is_cut_out(float alpha) {
    vec2 texels = colour_uv * cut_out_size / (HAS(FOLDED_UVS) ? colour_folding.zw : vec2(1.0));
    vec2 across = dFdx(texels), down = dFdy(texels);
    float mipmap = 0.5 * log2(max(max(dot(across, across), dot(down, down)), 1.0));
    float scattered = fract(dot(floor(gl_FragCoord.xy), vec2(0.75487767, 0.56984029)));
    float share = mix(0.5, 0.02 + 0.96 * scattered, clamp(mipmap - 1.0, 0.0, 1.0));
    return colour.a < alpha_cutoff || alpha < mix(alpha_cutoff, share * colour.a, min(mipmap, 1.0));
}
