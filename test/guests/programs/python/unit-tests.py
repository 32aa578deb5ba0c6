import unittest
from unittest import mock
def greet():
    return "hi " + input()
class Tests(unittest.TestCase):
    def test_greet(self):
        with mock.patch("builtins.input", return_value="Al"):
            print(greet())
    def test_fails(self):
        self.assertEqual(1, 2)
if __name__ == "__main__":
    unittest.main()
