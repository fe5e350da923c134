// The sun, the sky and the fog. Surfaces are shaded in the sun's own space: x and y run across the
// sunlight in metres from the eye, and z along it.

struct Daylight {
    vec3 sun, sky, ground, horizon;
    vec2 up;          // the world's up; its x is always 0, so these are its y and z
    vec2 fog;         // the thickness at the eye, and its growth with the distance squared
    vec4 shadow_eye;  // xy wrapped to the widest map, z as stored depth, w the maps' share of v
};
Daylight day;

#ifdef FLAT_DAYLIGHT
// Mesa's software renderer reloads a uniform for every few pixels, which doubles the cost of
// shading. Handed on by the vertices, these cost it no more than constants would.
flat in mat4 flat_daylight;
flat in vec4 flat_shadow_eye;
#define daylight flat_daylight
#define shadow_eye_given flat_shadow_eye
#else
uniform mat4 daylight;
uniform vec4 shadow_eye_given;
#endif

void read_daylight() {
    mat4 m = daylight;
    day = Daylight(m[0].rgb, m[1].rgb, m[2].rgb, m[3].rgb, vec2(m[0].w, m[1].w), vec2(m[2].w, m[3].w),
                   shadow_eye_given);
}
