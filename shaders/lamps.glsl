// The light of the lamps that reach a point. See render/light/lamp_table.py for the table.

uniform usampler2D lamp_table;
uniform int lamp_groups;

in vec4 in_lamp_grid;  // the column and the row, the distance ahead, and what divides the first two

vec4 lamp_numbers(int column, int group) {
    return uintBitsToFloat(texelFetch(lamp_table, ivec2(column, group), 0));
}

#ifdef LAMP_SHADOWS
// The six maps of a lamp are the faces of a cube. A spot's beam is stretched to fill one face.
float lamplit(int slot, vec3 from_lamp, vec3 lift) {
    int first = LAMP_VIEWS + 3 * slot;
    vec4 x = lamp_numbers(first, 0), y = lamp_numbers(first + 1, 0), z = lamp_numbers(first + 2, 0);
    float strength = x.w, texel_angle = y.w, depth_scale = z.w;
    from_lamp += lift * (length(from_lamp) * texel_angle);
    vec3 at = from_lamp * mat3(x.xyz, y.xyz, z.xyz), size = abs(at);
    int axis = size.x > max(size.y, size.z) ? 0 : size.y > size.z ? 1 : 2;
    at = axis == 0 ? at.yzx : axis == 1 ? at.zxy : at;
    int face = 6 * slot + 2 * axis + int(at.z < 0.0);
    float ahead = abs(at.z);
    vec2 corner = vec2(face % 16, face / 16 + 4) / 4.0;
    float depth = depth_scale * (1.0 - LAMP_NEAR / ahead);
    return mix(1.0, filtered_shadow(at.xy / ahead * 0.5 + 0.5, corner, 0.25, depth), strength);
}
#endif

vec3 one_lamp(int number, int group, vec3 n, vec3 to_eye) {
    int first = LAMP_FIRST + 3 * number;
    vec4 place = lamp_numbers(first, group), light = lamp_numbers(first + 1, group);
    vec4 beam = lamp_numbers(first + 2, group);
    vec3 from_lamp = position - place.xyz;
    float squared = dot(from_lamp, from_lamp);
    vec3 way = from_lamp * inversesqrt(squared + 1e-12);
    // It falls with the square of the distance, is not blinding up close, and ends at its reach.
    float spent = squared * place.w, left = max(1.0 - spent, 0.0);
    float strength = max(-dot(n, way), 0.0) * left * left / (0.5 + 16.0 * spent);
    strength *= smoothstep(0.0, 1.0, dot(way, beam.xyz) + beam.w);
#ifdef LAMP_SHADOWS
    if (light.w >= 0.0 && strength > 0.0) {
        vec3 moved = shadow_place(n) - place.xyz;
        bool in_beam = dot(moved, beam.xyz) + beam.w * length(moved) > 0.0;  // a spot maps no more
        strength *= lamplit(int(light.w), in_beam ? moved : from_lamp, clearance(n, to_eye));
    }
#endif
    return light.rgb * strength;
}

vec3 lamp_light(vec3 n, vec3 to_eye) {
    float layer = log2(max(in_lamp_grid.z, 1.0)) * LAMP_LAYERS_PER_OCTAVE;
    vec3 place = vec3(in_lamp_grid.xy / max(in_lamp_grid.w, 1e-6), layer);
    ivec3 cell = ivec3(clamp(place, vec3(0.0), vec3(LAMP_GRID - 1)));
    cell += ivec3(0, LAMP_GRID.x, LAMP_GRID.x + LAMP_GRID.y);
    vec3 light = vec3(0.0);
    for (int group = 0; group < lamp_groups; group++) {
        uvec4 bits = texelFetch(lamp_table, ivec2(cell.x, group), 0)
                   & texelFetch(lamp_table, ivec2(cell.y, group), 0)
                   & texelFetch(lamp_table, ivec2(cell.z, group), 0);
        bool more = bits != uvec4(0u);
        while (more) {
            int word = bits.x != 0u ? 0 : bits.y != 0u ? 1 : bits.z != 0u ? 2 : 3;
            uvec4 own = bits * uvec4(equal(ivec4(word), ivec4(0, 1, 2, 3)));
            uvec4 lowest = own & (~own + 1u);
            bits ^= lowest;
            // A power of two's place is its exponent as a float.
            int place = (floatBitsToInt(float(lowest.x | lowest.y | lowest.z | lowest.w)) >> 23) - 127;
            light += one_lamp(32 * word + max(place, 0), group, n, to_eye);
            more = bits != uvec4(0u);
        }
    }
    return light;
}
