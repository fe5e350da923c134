#version 330 core
// A matt surface under the sun and the sky, seen through fog.

#include "lighting.glsl"
#include "srgb.glsl"
#ifdef TEXTURED
#include "maps.glsl"
#endif
#ifdef SHADOWS
#include "shadow.glsl"
#endif

uniform float fog_density;
uniform vec3 emission;
uniform float alpha_cutoff, occlusion_strength;

in vec3 position, normal;  // the position is relative to the eye
in vec4 colour;
out vec4 pixel;

vec3 surface_normal() {
#ifdef FACE_NORMALS
    // The triangle's own normal, on the side that is seen. It stands in for a missing normal,
    // and turns the normal of a double-sided surface towards the eye.
    vec3 face = cross(dFdx(position) * 1e4, dFdy(position));
    vec3 facing = dot(normal, face) < 0.0 ? -normal : normal;
    return normalize(dot(normal, normal) < 1e-6 ? face : facing);
#else
    return normalize(normal);
#endif
}

vec3 light_on(vec3 n) {
    // Under an even sky, all walls in shade would look alike. So a little more light comes from
    // the sun's side and from the viewer's, and more from above to tell a tread from a riser.
    float facing_sun = dot(n, to_sun);
    float facing_eye = abs(dot(n, position)) * inversesqrt(dot(position, position) + 1e-12);
    vec3 ambient = mix(ground_light, sky_light, 0.5 + 0.5 * n.y);
    ambient *= 0.62 + 0.25 * facing_sun + 0.42 * facing_eye + 0.3 * max(n.y, 0.0);
#ifdef OCCLUSION_MAP
    ambient *= mix(1.0, read_map(occlusion_map, occlusion_uv, occlusion_mirrors).r, occlusion_strength);
#endif
    float sun = max(facing_sun, 0.0);
#ifdef SHADOWS
    sun *= sunlit(position, n);
#endif
    return ambient + sun_light * sun;
}

void main() {
    vec4 surface = colour;
#ifdef COLOUR_MAP
    surface *= read_map(colour_map, colour_uv, colour_mirrors);
#endif
    vec3 seen = surface.rgb;
#ifndef UNLIT
    seen *= light_on(surface_normal());
#if defined(EMISSION_MAP)
    seen += emission * read_map(emission_map, emission_uv, emission_mirrors).rgb;
#elif defined(EMISSIVE)
    seen += emission;
#endif
#endif
#ifdef MASK
    if (surface.a < alpha_cutoff) discard;
#endif

    // The fog starts at a tenth of its distance, so that near colours stay true.
    float thickness = max(1.0, 0.99 + 1.01 * fog_density * dot(position, position));
    seen = mix(horizon_colour, seen, 1.0 / thickness);
#ifdef BLEND
    pixel = vec4(to_srgb(seen), surface.a);
#else
    pixel = vec4(to_srgb(seen), 1.0);
#endif
}
