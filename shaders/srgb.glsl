// Linear light to sRGB, within a quarter of an 8-bit step. A software renderer pays a fifth of
// its frame for pow(), so this is a minimax polynomial in the square root.
vec3 to_srgb(vec3 light) {
    light = clamp(light, 0.0, 1.0);
    vec3 s = sqrt(light);
    vec3 curve = (((-0.309607 * s + 0.842889) * s - 0.944950) * s + 1.447929) * s - 0.037007;
    return mix(curve, light * 12.92, lessThan(light, vec3(0.0031308)));
}
