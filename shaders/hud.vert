#version 330 core
// A rectangle on the screen, as a strip of four vertices.

uniform vec4 rectangle;  // left, top, right, bottom, from -1 to 1

out vec2 uv;

void main() {
    uv = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = vec4(mix(rectangle.xy, rectangle.zw, uv), 0.0, 1.0);
}
