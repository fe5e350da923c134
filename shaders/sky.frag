#version 330 core
// A gradient from the horizon to the zenith, and the sun.

#include "srgb.glsl"

in vec3 direction;
flat in vec3 sun_at, sun, horizon, zenith;
out vec4 pixel;

void main() {
    vec3 ray = normalize(direction);
    float low = 1.0 - max(ray.y, 0.0);
    low *= low;
    vec3 sky = mix(zenith, horizon, low * low);

    float off_sun = 1.0 - dot(ray, sun_at);
    float halo = 0.004 / (off_sun + 0.006);
    float disc = clamp((0.00030 - off_sun) * 20000.0, 0.0, 1.0);
    // The halo ends at the horizon, where the sky has to match the fog.
    pixel = vec4(to_srgb(sky + sun * (halo + 3.0 * disc) * (1.0 - low * low * low)), 1.0);
#ifdef CORNER_SHADE
    pixel.a = 0.0;
#endif
}
