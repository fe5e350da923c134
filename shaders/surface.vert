#version 330 core
// Places a vertex. Positions arrive relative to the eye, so float32 is enough anywhere.

uniform mat4 view_projection;

in vec3 in_position;

#ifdef MERGED
// Many meshes in one draw call: each vertex looks up its own mesh's placement.
uniform sampler2D placements;
in float in_slot;
#else
in vec4 in_row_x, in_row_y, in_row_z, in_tint;
#endif

#ifndef DEPTH_ONLY
uniform mat3 to_light;
in vec3 in_normal;
in vec4 in_colour, in_other_uvs, in_uv_bounds;
in vec2 in_colour_uv;
out vec3 position, normal;
out vec4 colour, other_uvs;
out vec2 colour_uv;
flat out vec4 uv_bounds;
flat out float frame;
#ifdef SHADOWS
uniform float shadow_nearness;
in float in_error;
flat out vec2 shadow_shift;
#endif
#ifdef FLAT_DAYLIGHT
uniform mat4 daylight;
uniform vec4 shadow_eye_given;
flat out mat4 flat_daylight;
flat out vec4 flat_shadow_eye;
#endif
#ifdef LAMPS
uniform mat4 to_lamp_grid;
out vec4 in_lamp_grid;
#endif
#endif

// The occlusion pass must cover exactly the samples that the colour pass does.
invariant gl_Position;

void main() {
#ifdef MERGED
    ivec2 at = ivec2(int(in_slot) % SLOTS_PER_ROW * 4, int(in_slot) / SLOTS_PER_ROW);
    vec4 in_row_x = texelFetch(placements, at, 0);
    vec4 in_row_y = texelFetch(placements, at + ivec2(1, 0), 0);
    vec4 in_row_z = texelFetch(placements, at + ivec2(2, 0), 0);
    vec4 in_tint = texelFetch(placements, at + ivec2(3, 0), 0);
#endif
    vec4 local = vec4(in_position, 1.0);
    vec3 placed = vec3(dot(in_row_x, local), dot(in_row_y, local), dot(in_row_z, local));
    gl_Position = view_projection * vec4(placed, 1.0);

#ifndef DEPTH_ONLY
    // Cofactors keep normals upright under uneven scale. The tint's w is negative for a mirror.
    vec3 x = in_row_x.xyz, y = in_row_y.xyz, z = in_row_z.xyz;
    vec3 turned = in_normal * mat3(cross(y, z), cross(z, x), cross(x, y));
    normal = to_light * turned * (sign(in_tint.w) * inversesqrt(max(dot(turned, turned), 1e-36)));
    position = to_light * placed;
    colour = in_colour * vec4(in_tint.rgb, 1.0);
    colour_uv = in_colour_uv;
    other_uvs = in_other_uvs;
    uv_bounds = in_uv_bounds;
    frame = abs(in_tint.w) - 1.0;
#ifdef SHADOWS
    vec3 squared_scales = x * x + y * y + z * z;
    float scale = sqrt(max(max(squared_scales.x, squared_scales.y), squared_scales.z));
    shadow_shift = vec2(shadow_nearness, in_error * scale);
#endif
#ifdef FLAT_DAYLIGHT
    flat_daylight = daylight;
    flat_shadow_eye = shadow_eye_given;
#endif
#ifdef LAMPS
    in_lamp_grid = to_lamp_grid * vec4(placed, 1.0);
#endif
#endif
}
