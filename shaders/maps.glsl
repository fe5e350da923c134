// Reading a material's textures.

in vec4 uvs;  // both sets

struct Mapping {
    vec4 u, v;      // weights of the four coordinates: they pick a set and transform it
    vec4 offset;    // xy is added; zw is 1 for each axis that mirrors
};

vec4 read_map(sampler2D image, Mapping mapping) {
    vec2 uv = vec2(dot(mapping.u, uvs), dot(mapping.v, uvs)) + mapping.offset.xy;
#ifdef MIRRORED_WRAP
    // moderngl's samplers only repeat or clamp.
    vec2 folded = mix(uv, 1.0 - abs(mod(uv, 2.0) - 1.0), mapping.offset.zw);
    return textureGrad(image, folded, dFdx(uv), dFdy(uv));
#else
    return texture(image, uv);
#endif
}
