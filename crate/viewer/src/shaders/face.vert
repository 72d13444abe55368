uniform mat3 rotation;
in vec3 position;
in vec3 normal;
out vec3 facing;

void main() {
    facing = rotation * normal;
    gl_Position = lookUp() ? matrix * vec4(position, 1.0) : OFF_SCREEN;
}
