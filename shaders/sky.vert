#version 330 core
// One triangle that covers the viewport at the far plane, cut off at the horizon.

uniform mat3 to_ray;  // from (screen x, screen y, 1) to a direction in the world
uniform float far_depth;
uniform vec3 to_sun, sun_light, horizon_colour, zenith_colour;

out vec3 direction;
flat out vec3 sun_at, sun, horizon, zenith;  // daylight.glsl says why these are not uniforms

void main() {
    vec2 screen = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0;
    direction = to_ray * vec3(screen, 1.0);
    sun_at = to_sun, sun = sun_light, horizon = horizon_colour, zenith = zenith_colour;
    gl_ClipDistance[0] = direction.y;
    gl_Position = vec4(screen, far_depth, 1.0);
}
