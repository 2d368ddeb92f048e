// Some drivers refuse a program that has no fragment shader.
void main() {}
