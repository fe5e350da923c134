// How much sun reaches a point. See render/shadows.py for the layout of the map.

uniform sampler2DShadow shadow_map;
uniform vec3 shadow_eye;    // the eye: xy wrapped to the widest cascade, z as stored depth

const float TEXEL = 1.0 / SHADOW_SIZE;

float shadow_tap(vec2 uv, float cascade, float depth) {
    uv = fract(uv);
    uv.x = (clamp(uv.x, 0.5 * TEXEL, 1.0 - 0.5 * TEXEL) + cascade) / 4.0;
    return textureLod(shadow_map, vec3(uv, depth), 0.0);
}

float sunlit(vec3 position, vec3 normal) {
    vec3 at = to_light * position;
    float reach = max(abs(at.x), abs(at.y));
    vec3 beyond = step(SHADOW_WIDTHS.xyz * SHADOW_REACH, vec3(reach));
    float cascade = beyond.x + beyond.y + beyond.z;
    float width = SHADOW_WIDTHS.x + dot(beyond, SHADOW_WIDTHS.yzw - SHADOW_WIDTHS.xyz);

    // Lifting the point off its surface by a texel or two stops it from shading itself.
    at += to_light * normal * (width * TEXEL * SHADOW_LIFT);
    vec2 uv = (at.xy + shadow_eye.xy) / width + 0.5;
    float depth = shadow_eye.z + at.z / SHADOW_DEPTH;
#ifdef SOFT_SHADOWS
    const float STEP = 0.5 * TEXEL;
    float lit = 0.25 * (shadow_tap(uv + vec2(STEP, STEP), cascade, depth)
                      + shadow_tap(uv + vec2(STEP, -STEP), cascade, depth)
                      + shadow_tap(uv + vec2(-STEP, STEP), cascade, depth)
                      + shadow_tap(uv + vec2(-STEP, -STEP), cascade, depth));
#else
    float lit = shadow_tap(uv, cascade, depth);
#endif
    float faded = reach * (5.0 / (SHADOW_WIDTHS.w * SHADOW_REACH)) - 4.0;
    return mix(lit, 1.0, clamp(faded, 0.0, 1.0));
}
