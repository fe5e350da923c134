#version 330 core
// Ambient occlusion: how much of the sky each pixel sees past what is near it.
// Each pixel of a 4x4 block looks in other directions, and finish.frag averages the block.

#include "depths.glsl"

uniform vec3 spread;  // half the view's width and height, and 1 if they grow with distance

out float open;

const int TAPS = 12;
const float RADIUS = 1.3;        // metres; nothing further off shades, so there are no halos
const float WIDEST = 0.22;       // of the picture's height
const float FLAT_ENOUGH = 0.12;  // the sine of a fold that casts no shade
const float STRENGTH = 3.0, DARKEST = 0.25;
const float GOLDEN_ANGLE = 2.3999632;

vec3 point_at(ivec2 pixel, float depth) {
    float ahead = distance_of(depth);
    vec2 screen = (vec2(pixel) + 0.5) / vec2(textureSize(depths, 0)) * 2.0 - 1.0;
    return vec3(screen * spread.xy * mix(1.0, ahead, spread.z), -ahead);
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy), size = textureSize(depths, 0);
    float depth = depth_at(pixel);
    vec3 here = point_at(pixel, depth);
    vec3 across = point_at(pixel + ivec2(1, 0), depth + slope_at(pixel, ivec2(1, 0), depth)) - here;
    vec3 upward = point_at(pixel + ivec2(0, 1), depth + slope_at(pixel, ivec2(0, 1), depth)) - here;
    vec3 n = normalize(cross(across * 1e3, upward * 1e3));

    float view_height = 2.0 * spread.y * mix(1.0, -here.z, spread.z);
    float radius = min(RADIUS, WIDEST * view_height), pixels = radius / view_height * float(size.y);
    open = 1.0;
    if (!(pixels > 2.0)) return;

    int turn = (pixel.x & 3) * 4 + (pixel.y & 3);
    float shade = 0.0;
    for (int tap = 0; tap < TAPS; tap++) {
        float number = float(tap * 16 + (turn * 7 & 15)), angle = number * GOLDEN_ANGLE;
        float share = (number + 0.5) / float(16 * TAPS);
        float reach = mix(1.0, pixels, share * sqrt(share));  // most are near, where things touch
        ivec2 other = pixel + ivec2(round(vec2(cos(angle), sin(angle)) * reach));
        other = clamp(other, ivec2(0), size - 1);
        vec3 way = point_at(other, depth_at(other)) - here;
        float squared = dot(way, way);
        float rise = dot(way, n) * inversesqrt(squared + 1e-8) - FLAT_ENOUGH;
        shade += max(rise, 0.0) * max(1.0 - squared / (2.0 * radius * radius), 0.0);
    }
    shade *= STRENGTH / float(TAPS) * min(pixels / 4.0 - 0.5, 1.0);
    open = mix(DARKEST, 1.0, max(1.0 - shade, 0.0));
}
