#version 330 core
// One rectangle of a shadow map for each instance.

uniform vec2 size;
in vec4 in_rectangle;  // left, bottom, right and top, in texels

void main() {
    vec2 corner = mix(in_rectangle.xy, in_rectangle.zw, vec2(gl_VertexID & 1, gl_VertexID >> 1));
    gl_Position = vec4(corner / size * 2.0 - 1.0, 0.0, 1.0);
}
