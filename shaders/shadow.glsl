// How much of a light reaches a point. See render/shadows/atlas.py for the layout of the maps.

uniform sampler2DShadow shadow_map;

flat in vec2 shadow_shift;  // a share of the way from the eye, and metres off the surface

const float TEXEL = 1.0 / SHADOW_SIZE;
const float FAINTEST = 0.3;
#ifdef SOFT_SHADOWS
const float LIFT = 2.2, PULL = 2.0;
#else
const float LIFT = 1.6, PULL = 1.5;
#endif

// `uv` is within one map, whose corner and side are given in the sun's maps' widths.
float shadow_tap(vec2 uv, vec2 corner, float side, float depth) {
    uv = corner + clamp(uv * side, 0.5 * TEXEL, side - 0.5 * TEXEL);
    return textureLod(shadow_map, vec3(uv * vec2(0.25, day.shadow_eye.w), depth), 0.0);
}

float filtered_shadow(vec2 uv, vec2 corner, float side, float depth) {
#ifdef SOFT_SHADOWS
    vec2 near = vec2(0.5, -0.5) * (TEXEL / side);
    float lit = 0.25 * (shadow_tap(uv + near.xx, corner, side, depth)
                      + shadow_tap(uv + near.xy, corner, side, depth)
                      + shadow_tap(uv + near.yx, corner, side, depth)
                      + shadow_tap(uv + near.yy, corner, side, depth));
#else
    float lit = shadow_tap(uv, corner, side, depth);
#endif
    // Where two thin walls meet, a texel or two see past them. So little light counts as none.
    return max(lit - FAINTEST, 0.0) / (1.0 - FAINTEST);
}

// Texels to move a point before it is looked up. Off its surface, it cannot shade itself. Towards
// the eye there is only air, so it also leaves the wall beside it, and the light beyond that wall.
vec3 clearance(vec3 n, vec3 to_eye) {
    return n * LIFT + to_eye * PULL;
}

// Where a point takes its shadows from. A held thing may reach through a wall, so it takes them from
// nearer the eye. A simpler mesh may lie inside the finer one that cast them, and must get out.
vec3 shadow_place(vec3 n) {
    return position * shadow_shift.x + n * shadow_shift.y;
}

float sunlit(vec3 n, vec3 to_eye) {
    vec3 place = shadow_place(n);
    float reach = max(abs(place.x), abs(place.y));
    vec3 beyond = step(SHADOW_WIDTHS.xyz * SHADOW_REACH, vec3(reach));
    float cascade = beyond.x + beyond.y + beyond.z;
    float width = SHADOW_WIDTHS.x + dot(beyond, SHADOW_WIDTHS.yzw - SHADOW_WIDTHS.xyz);

    vec3 at = place + clearance(n, to_eye) * (width * TEXEL);
    vec2 uv = fract((at.xy + day.shadow_eye.xy) / width + 0.5);
    float lit = filtered_shadow(uv, vec2(cascade, 0.0), 1.0, day.shadow_eye.z + at.z / SHADOW_DEPTH);
    float faded = reach * (5.0 / (SHADOW_WIDTHS.w * SHADOW_REACH)) - 4.0;
    return mix(lit, 1.0, clamp(faded, 0.0, 1.0));
}
