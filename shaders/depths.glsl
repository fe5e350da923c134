// Reading the depth buffer of the level's picture.

uniform sampler2D depths;
uniform vec4 to_distance;  // a depth d is (x d + y) / (z d + w) metres ahead

float depth_at(ivec2 pixel) {
    return texelFetch(depths, clamp(pixel, ivec2(0), textureSize(depths, 0) - 1), 0).r;
}

float distance_of(float depth) {
    return (to_distance.x * depth + to_distance.y) / (to_distance.z * depth + to_distance.w);
}

// The change of depth to the next pixel along a surface, which is the same all over a plane. Of
// the two sides, the one that carries on in a straight line is the same surface.
float slope_at(ivec2 pixel, ivec2 way, float depth) {
    float before = depth_at(pixel - way), after = depth_at(pixel + way);
    float bend_before = abs(depth_at(pixel - 2 * way) - 2.0 * before + depth);
    float bend_after = abs(depth_at(pixel + 2 * way) - 2.0 * after + depth);
    ivec2 room = (textureSize(depths, 0) - 1 - pixel) * way, used = pixel * way;
    bool backward = room.x + room.y < 2 || (used.x + used.y >= 2 && bend_before < bend_after);
    return backward ? depth - before : after - depth;
}
