// The sun, the sky and the fog. Surfaces are shaded in the sun's own space: x and y run across the
// sunlight in metres from the eye, and z along it.

struct Daylight {
    vec3 sun, sky, ground, horizon;
    vec2 up;          // the world's up; its x is always 0, so these are its y and z
    vec2 fog;         // the thickness at the eye, and its growth with the distance squared
    vec4 shadow_eye;  // xy wrapped to the widest map, z as stored depth, w the maps' share of v
};
uniform Daylight day;
