uniform int pass;
flat in vec3 colour;
flat in vec2 extent;
in vec2 place;
out vec4 result;

void main() {
    float away = length(place - vec2(clamp(place.x, 0.0, extent.x), 0.0));
    float cover = clamp(extent.y + 0.5 - away, 0.0, 1.0);
    if (cover < 0.05) discard;
    result = vec4(colour, 1.0) * (pass == 2 ? 1.0 : pass == 1 ? 0.4 * cover : cover);
}
