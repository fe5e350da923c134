#version 330 core

uniform mat4 p3d_ModelViewProjectionMatrix, p3d_ViewMatrixInverse;
in vec4 p3d_Vertex, p3d_Color;
in vec3 p3d_Normal;
out vec3 position, normal, colour;

void main() {
    position = p3d_Vertex.xyz - p3d_ViewMatrixInverse[3].xyz;
    normal = p3d_Normal;
    colour = p3d_Color.rgb;
    gl_Position = p3d_ModelViewProjectionMatrix * p3d_Vertex;
}
