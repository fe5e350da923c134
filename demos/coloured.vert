#version 330 core
// The examples' own shader. Eyeline supplies only the matrix.

uniform mat4 view_projection;
in vec3 position, colour;
out vec3 shade;

void main() {
    shade = colour;
    gl_Position = view_projection * vec4(position, 1.0);
}
