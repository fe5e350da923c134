#version 330 core
// A matt surface under the sun, the sky and the lamps, seen through fog.

#include "daylight.glsl"

in vec3 position, normal;  // the position is relative to the eye

#include "maps.glsl"
#include "srgb.glsl"
#ifdef SHADOWS
#include "shadow.glsl"
#endif
#ifdef LAMPS
#include "lamps.glsl"
#endif

uniform vec3 emission;
uniform float occlusion_strength;
uniform float shaded_share;  // 0 for what is held, whose depth is not its own

out vec4 pixel;

vec3 surface_normal() {
    if (!HAS(FACE_NORMALS)) return normalize(normal);
    // The triangle's own normal, on the side that is seen. It stands in for a missing normal,
    // and turns the normal of a double-sided surface towards the eye.
    vec3 face = cross(dFdy(position), dFdx(position) * 1e4);  // the sun's space is left-handed
    vec3 facing = dot(normal, face) < 0.0 ? -normal : normal;
    return normalize(dot(normal, normal) < 1e-6 ? face : facing);
}

// Under an even sky, all walls in shade would look alike. So a little more light comes from the
// sun's side and from the viewer's, and more from above to tell a tread from a riser.
vec3 ambient_light(vec3 n, vec3 to_eye) {
    float up = dot(n.yz, day.up);
    vec3 ambient = mix(day.ground, day.sky, 0.5 + 0.5 * up);
    ambient *= 0.62 - 0.25 * n.z + 0.42 * abs(dot(n, to_eye)) + 0.3 * max(up, 0.0);
    if (HAS(OCCLUSION_MAP)) {
        float open = read_map(occlusion_map, other_uvs.zw, occlusion_folding).r;
        ambient *= mix(1.0, open, occlusion_strength);
    }
    return ambient;
}

// Above the knee, light comes ever closer to white and never reaches it.
vec3 rolled_off(vec3 light) {
    const float KNEE = 0.6;
    vec3 over = max(light - KNEE, 0.0);
    return min(light, KNEE) + over * (1.0 - KNEE) / (over + 1.0 - KNEE);
}

void main() {
    read_daylight();
    vec4 surface = surface_colour();
    vec3 seen = max(surface.rgb, 0.0);
    float squared_distance = dot(position, position);
    float scattered_share = 0.0;  // of the pixel's light; what a corner can shade

    if (!HAS(UNLIT)) {
        vec3 n = surface_normal(), to_eye = position * -inversesqrt(squared_distance + 1e-12);
        vec3 scattered = ambient_light(n, to_eye);
        float sun = max(-n.z, 0.0);
#ifdef SHADOWS
        sun *= sunlit(n, to_eye);
#endif
        vec3 light = scattered + day.sun * sun;
#ifdef LAMPS
        vec3 lamps = lamp_light(n, to_eye);
        light += lamps;
        scattered += 0.6 * lamps;  // nothing else stands for the light that bounces
#endif
        scattered *= seen;
        seen *= light;
        if (HAS(EMISSIVE)) {
            if (HAS(EMISSION_MAP)) seen += emission * read_map(emission_map, other_uvs.xy, emission_folding).rgb;
            else seen += emission;
        }
        scattered_share = dot(scattered, vec3(1.0)) / (dot(seen, vec3(1.0)) + 1e-6);
#ifdef ROLL_OFF
        seen = rolled_off(seen);
#endif
    }
#ifdef MASK
    if (is_cut_out(surface.a)) discard;
#endif

    float clear = 1.0 / max(1.0, day.fog.x + day.fog.y * squared_distance);
    pixel = vec4(to_srgb(mix(day.horizon, seen, clear)), 1.0);
#ifdef CORNER_SHADE
    pixel.a = scattered_share * clear * shaded_share;
#endif
    if (HAS(BLEND)) pixel.a = surface.a;
}
