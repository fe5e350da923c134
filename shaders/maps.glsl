// Reading a material's textures.

uniform sampler2D colour_map, emission_map, occlusion_map;
uniform vec2 colour_mirrors, emission_mirrors, occlusion_mirrors;  // 1 for an axis that mirrors
in vec2 colour_uv, emission_uv, occlusion_uv;

vec4 read_map(sampler2D image, vec2 uv, vec2 mirrors) {
#ifdef MIRRORED_WRAP
    // moderngl's samplers only repeat or clamp.
    vec2 folded = mix(uv, 1.0 - abs(mod(uv, 2.0) - 1.0), mirrors);
    return textureGrad(image, folded, dFdx(uv), dFdy(uv));
#else
    return texture(image, uv);
#endif
}
