import shapes
from geometry.vectors import dot
print(shapes.area(2), dot((1, 2), (3, 4)), shapes.__name__, __name__)
