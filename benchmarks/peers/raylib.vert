#version 330 core

uniform mat4 mvp;
uniform vec4 colDiffuse;
uniform vec3 eye;
in vec3 vertexPosition, vertexNormal;
in mat4 instanceTransform;
out vec3 position, normal, colour;

void main() {
    vec4 placed = instanceTransform * vec4(vertexPosition, 1.0);
    position = placed.xyz - eye;
    normal = vertexNormal;
    colour = colDiffuse.rgb;
    gl_Position = mvp * placed;
}
