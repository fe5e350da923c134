#version 330 core
// A pygame surface, which is in sRGB already.

uniform sampler2D image;
uniform float opacity;

in vec2 uv;
out vec4 pixel;

void main() {
    pixel = textureLod(image, uv, 0.0) * vec4(1.0, 1.0, 1.0, opacity);
}
