#version 330 core
// One triangle that covers the viewport at the far plane, cut off at the horizon.

uniform mat3 to_ray;  // from (screen x, screen y, 1) to a direction in the world
uniform float far_depth;

out vec3 direction;

void main() {
    vec2 screen = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0;
    direction = to_ray * vec3(screen, 1.0);
    gl_ClipDistance[0] = direction.y;
    gl_Position = vec4(screen, far_depth, 1.0);
}
