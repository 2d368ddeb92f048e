// Some drivers refuse a program that has no fragment shader, even if nothing is cut out.
#ifdef CUTOUT
uniform sampler2D picture;
in vec2 surfaceUV;
#endif

void main() {
#ifdef CUTOUT
    if (texture(picture, surfaceUV).a < 0.6) discard;
#endif
}
