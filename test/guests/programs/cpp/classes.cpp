#include <iostream>
#include <memory>
#include <vector>
struct Shape {
  virtual double area() const = 0;
  virtual ~Shape() { std::cout << "gone "; }
  friend std::ostream &operator<<(std::ostream &out, const Shape &shape) { return out << shape.area(); }
};
struct Square : Shape { double side; Square(double side) : side(side) {} double area() const override { return side * side; } };
struct Circle : Shape { double area() const override { return 3.14159; } };
struct Tree {
  Tree *left = nullptr;
  static int count;
  Tree *grow(Tree *root) { if (!root) return count++, new Tree; root->left = grow(root->left); return root; }
};
int Tree::count;
Square global(3);
int main() {
  std::vector<std::shared_ptr<Shape>> shapes{std::make_shared<Square>(1.5), std::make_shared<Circle>()};
  for (auto &shape : shapes) std::cout << *shape << ' ' << !!std::dynamic_pointer_cast<Square>(shape) << '\n';
  Tree *root = nullptr;
  for (int i = 0; i < 3; i++) root = root->grow(root);
  std::cout << Tree::count << ' ' << global << '\n';
}
