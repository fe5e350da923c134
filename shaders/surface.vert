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
in vec3 in_normal;
in vec4 in_colour;
out vec3 position, normal;
out vec4 colour;
#endif

#ifdef TEXTURED
// Weights of the four coordinates, which pick a set and transform it, and then an offset.
struct Mapping { vec4 u, v; vec2 offset; };
uniform Mapping colour_mapping, emission_mapping, occlusion_mapping;
in vec4 in_uvs;
out vec2 colour_uv, emission_uv, occlusion_uv;

vec2 mapped(Mapping mapping) {
    return vec2(dot(mapping.u, in_uvs), dot(mapping.v, in_uvs)) + mapping.offset;
}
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
    // Cofactors keep normals upright under uneven scale. The tint's w is -1 for a mirror.
    vec3 x = in_row_x.xyz, y = in_row_y.xyz, z = in_row_z.xyz;
    vec3 turned = in_normal * mat3(cross(y, z), cross(z, x), cross(x, y));
    normal = turned * (in_tint.w * inversesqrt(max(dot(turned, turned), 1e-36)));
    position = placed;
    colour = in_colour * vec4(in_tint.rgb, 1.0);
#endif
#ifdef TEXTURED
    colour_uv = mapped(colour_mapping);
    emission_uv = mapped(emission_mapping);
    occlusion_uv = mapped(occlusion_mapping);
#endif
}
