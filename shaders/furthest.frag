#version 330 core
// Each output pixel is the furthest depth in one tile of the input.

#if SAMPLES > 1
uniform sampler2DMS depths;
#else
uniform sampler2D depths;
#endif

out float furthest;

#ifdef REVERSED_DEPTH
#define USUAL(depth) (1.0 - depth)
#else
#define USUAL(depth) depth
#endif

void main() {
    vec2 corner = floor(gl_FragCoord.xy) * vec2(TILE) + 0.5;
    furthest = 0.0;
#if SAMPLES > 1
    ivec2 last = textureSize(depths) - 1;
#else
    vec2 texel = 1.0 / vec2(textureSize(depths, 0));
#endif
    for (int y = 0; y < TILE.y; y++) {
        for (int x = 0; x < TILE.x; x++) {
            vec2 at = corner + vec2(x, y);
#if SAMPLES > 1
            for (int i = 0; i < SAMPLES; i++) {
                furthest = max(furthest, USUAL(texelFetch(depths, min(ivec2(at), last), i).r));
            }
#else
            // On Mesa's software renderer this takes less than half the time of texelFetch.
            furthest = max(furthest, USUAL(textureLod(depths, at * texel, 0.0).r));
#endif
        }
    }
}
