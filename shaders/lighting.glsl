// The sun and the sky. Mesa's software renderer reloads every uniform for every few pixels, which
// doubles the cost of shading, so these are compiled in for as long as the game leaves them alone.

#ifdef FIXED_LIGHTING
const vec3 to_sun = TO_SUN, sun_light = SUN_LIGHT;
const vec3 sky_light = SKY_LIGHT, ground_light = GROUND_LIGHT;
const vec3 horizon_colour = HORIZON_COLOUR, zenith_colour = ZENITH_COLOUR;
const mat3 to_light = TO_LIGHT;
#else
uniform vec3 to_sun, sun_light, sky_light, ground_light, horizon_colour, zenith_colour;
uniform mat3 to_light;  // x and y across the sunlight in metres, z along it
#endif
