from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import List, Optional
class Kind(Enum):
    CAT = auto()
class Animal(ABC):
    @abstractmethod
    def speak(self) -> Optional[str]: ...
@dataclass(order=True)
class Cat(Animal):
    name: str
    toys: List[str] = field(default_factory=list)
    def speak(self): return "meow"
match min(Cat("Tom"), Cat("Kit")):
    case Cat(name=name) as cat: print(name, cat, cat.speak(), Kind.CAT, Cat)
