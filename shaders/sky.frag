#version 330 core
// A gradient from the horizon to the zenith, and the sun.

#include "srgb.glsl"

uniform vec3 to_sun, sun_light, horizon_colour, zenith_colour;

in vec3 direction;
out vec4 pixel;

void main() {
    vec3 ray = normalize(direction);
    float low = 1.0 - max(ray.y, 0.0);
    low *= low;
    vec3 sky = mix(zenith_colour, horizon_colour, low * low);

    float off_sun = 1.0 - dot(ray, to_sun);
    float halo = 0.004 / (off_sun + 0.006);
    float disc = clamp((0.00030 - off_sun) * 20000.0, 0.0, 1.0);
    // The halo ends at the horizon, where the sky has to match the fog.
    pixel = vec4(to_srgb(sky + sun_light * (halo + 3.0 * disc) * (1.0 - low * low * low)), 1.0);
#ifdef CORNER_SHADE
    pixel.a = 0.0;
#endif
}
