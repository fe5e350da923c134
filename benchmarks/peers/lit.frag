#version 330 core
// Sun, sky light, fog and gamma for each pixel: a little less work than Eyeline's shader does.

in vec3 position, normal, colour;
out vec4 pixel;

void main() {
    vec3 n = normalize(normal);
    vec3 light = mix(vec3(0.24, 0.21, 0.18), vec3(0.28, 0.32, 0.39), 0.5 + 0.5 * n.y);
    light += vec3(0.7, 0.63, 0.5) * max(dot(n, vec3(0.51, 0.77, 0.38)), 0.0);
    float clear = 1.0 / (1.0 + dot(position, position) * 2e-6);
    pixel = vec4(pow(mix(vec3(0.62, 0.72, 0.81), colour * light, clear), vec3(1.0 / 2.2)), 1.0);
}
