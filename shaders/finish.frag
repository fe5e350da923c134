#version 330 core
// Brings the level's picture to the viewport: scaled, shaded in corners, and with the usual depth.

#include "depths.glsl"

uniform sampler2D image, shade;

in vec2 uv;
out vec4 pixel;

// The mean of a 4x4 block, less whatever in it is another surface.
float openness(ivec2 centre, float depth) {
    vec2 slope = vec2(slope_at(centre, ivec2(1, 0), depth), slope_at(centre, ivec2(0, 1), depth));
    float tolerance = 0.02 * abs(distance_of(depth)), sum = 0.0, weights = 0.0;
    ivec2 first = clamp(centre - 2, ivec2(0), max(textureSize(depths, 0) - 4, 0));
    for (int tap = 0; tap < 16; tap++) {
        ivec2 other = min(first + ivec2(tap & 3, tap >> 2), textureSize(depths, 0) - 1);
        float expected = distance_of(depth + dot(slope, vec2(other - centre)));
        float weight = max(1.0 - abs(distance_of(depth_at(other)) - expected) / tolerance, 1e-4);
        sum += weight * texelFetch(shade, other, 0).r;
        weights += weight;
    }
    return sum / weights;
}

void main() {
    pixel = textureLod(image, uv, 0.0);
    float depth = textureLod(depths, uv, 0.0).r;
#ifdef CORNER_SHADE
    if (pixel.a > 0.0) {  // the share of its light that a corner can take
        float open = openness(ivec2(uv * vec2(textureSize(depths, 0))), depth);
        pixel.rgb *= pow(1.0 - pixel.a * (1.0 - open), 1.0 / 2.2);
    }
#endif
    pixel.a = 1.0;
#ifdef REVERSED_DEPTH
    depth = 1.0 - depth;
#endif
    gl_FragDepth = depth;
}
