// The two containers of GCC's policy-based library that contest solutions use: the tree that knows its order
// statistics, and the hash table. The policies are accepted and have no effect.
#pragma once
#include <functional>
#include <iterator>
#include <type_traits>
#include <unordered_map>
#include <unordered_set>
#include <utility>

namespace __gnu_pbds {

struct null_type {};
struct rb_tree_tag {};
struct splay_tree_tag {};
template <class...> struct null_node_update;
template <class...> struct tree_order_statistics_node_update;

template <class _Key, class _Mapped, class _Hash = std::hash<_Key>, class _Equal = std::equal_to<_Key>, class...>
struct gp_hash_table : std::unordered_map<_Key, _Mapped, _Hash, _Equal> {};

template <class _Key, class _Hash, class _Equal, class... _Policies>
struct gp_hash_table<_Key, null_type, _Hash, _Equal, _Policies...> : std::unordered_set<_Key, _Hash, _Equal> {};

template <class _Key, class _Mapped, class _Hash = std::hash<_Key>, class _Equal = std::equal_to<_Key>, class...>
using cc_hash_table = gp_hash_table<_Key, _Mapped, _Hash, _Equal>;

/// A treap. Solutions give it `less_equal` to keep duplicates, so it compares in just the ways that GCC's does.
template <class _Key, class _Mapped, class _Less = std::less<_Key>, class = rb_tree_tag,
          template <class...> class = null_node_update>
class tree {
  static constexpr bool __is_set = std::is_same_v<_Mapped, null_type>;

public:
  using key_type = _Key;
  using value_type = std::conditional_t<__is_set, _Key, std::pair<const _Key, _Mapped>>;
  using size_type = std::size_t;

private:
  struct _Node {
    value_type __value;
    unsigned __priority;
    _Node *__parent;
    _Node *__children[2] = {};
    size_type __size = 1;
  };

  _Node *__root = nullptr;
  _Less __less;
  unsigned __seed = 1;

  static const _Key &__key_of(const value_type &__value) {
    if constexpr (__is_set) return __value;
    else return __value.first;
  }

  static size_type __size_of(const _Node *__node) { return __node ? __node->__size : 0; }

  static _Node *__outermost(_Node *__node, bool __side) {
    while (__node && __node->__children[__side]) __node = __node->__children[__side];
    return __node;
  }

  static bool __side_of(const _Node *__node) { return __node->__parent->__children[1] == __node; }

  static _Node *__neighbour(_Node *__node, bool __side) {
    if (__node->__children[__side]) return __outermost(__node->__children[__side], !__side);
    while (__node->__parent && __side_of(__node) == __side) __node = __node->__parent;
    return __node->__parent;
  }

  _Node *&__link_to(_Node *__node) { return __node->__parent ? __node->__parent->__children[__side_of(__node)] : __root; }

  /// Rotates a node above its parent.
  void __raise(_Node *__node) {
    _Node *const __parent = __node->__parent;
    const bool __side = __side_of(__node);
    _Node *const __inner = __node->__children[!__side];
    __link_to(__parent) = __node;
    __node->__parent = std::exchange(__parent->__parent, __node);
    __node->__children[!__side] = __parent;
    __parent->__children[__side] = __inner;
    if (__inner) __inner->__parent = __parent;
    __node->__size = __parent->__size;
    __parent->__size = 1 + __size_of(__inner) + __size_of(__parent->__children[!__side]);
  }

  /// The first node for which a test holds that, along the order, goes from false to true.
  template <class _Test> _Node *__first_where(_Test __holds) const {
    _Node *__found = nullptr;
    for (_Node *__node = __root; __node;) {
      const bool __does = __holds(__key_of(__node->__value));
      if (__does) __found = __node;
      __node = __node->__children[!__does];
    }
    return __found;
  }

  static void __destroy(_Node *__node) {
    if (!__node) return;
    for (_Node *__child : __node->__children) __destroy(__child);
    delete __node;
  }

public:
  struct iterator {
    using iterator_category = std::bidirectional_iterator_tag;
    using value_type = tree::value_type;
    using difference_type = std::ptrdiff_t;
    using pointer = value_type *;
    using reference = value_type &;

    _Node *__node = nullptr;
    const tree *__owner = nullptr;

    /// Solutions read the end and pay no heed to what they get, which GCC lets them do.
    reference operator*() const {
      alignas(value_type) static char __nothing[sizeof(value_type)];
      return __node ? __node->__value : reinterpret_cast<reference>(__nothing);
    }
    pointer operator->() const { return &**this; }
    iterator &operator++() { return *this = {__neighbour(__node, true), __owner}; }
    iterator &operator--() {
      return *this = {__node ? __neighbour(__node, false) : __outermost(__owner->__root, true), __owner};
    }
    iterator operator++(int) { return std::exchange(*this, std::next(*this)); }
    iterator operator--(int) { return std::exchange(*this, std::prev(*this)); }
    bool operator==(const iterator &__other) const { return __node == __other.__node; }
    bool operator!=(const iterator &__other) const { return __node != __other.__node; }
  };
  using const_iterator = iterator;
  using point_iterator = iterator;
  using reverse_iterator = std::reverse_iterator<iterator>;

  tree() = default;
  template <class _Iterator> tree(_Iterator __first, _Iterator __last) {
    for (; __first != __last; ++__first) insert(*__first);
  }
  tree(const tree &__other) : tree(__other.begin(), __other.end()) {}
  tree(tree &&__other) noexcept { swap(__other); }
  tree &operator=(tree __other) {
    swap(__other);
    return *this;
  }
  ~tree() { clear(); }

  void swap(tree &__other) noexcept { std::swap(__root, __other.__root); }
  void clear() { __destroy(std::exchange(__root, nullptr)); }
  size_type size() const { return __size_of(__root); }
  bool empty() const { return !__root; }
  iterator begin() const { return {__outermost(__root, false), this}; }
  iterator end() const { return {nullptr, this}; }
  reverse_iterator rbegin() const { return reverse_iterator(end()); }
  reverse_iterator rend() const { return reverse_iterator(begin()); }

  iterator lower_bound(const _Key &__key) const {
    return {__first_where([&](const _Key &__own) { return !__less(__own, __key); }), this};
  }

  iterator upper_bound(const _Key &__key) const {
    return {__first_where([&](const _Key &__own) { return __less(__key, __own); }), this};
  }

  iterator find(const _Key &__key) const {
    const iterator __found = lower_bound(__key);
    return __found.__node && !__less(__key, __key_of(*__found)) ? __found : end();
  }

  std::pair<iterator, bool> insert(const value_type &__value) {
    if (const iterator __found = find(__key_of(__value)); __found.__node) return {__found, false};
    _Node *__parent = nullptr, **__link = &__root;
    while (*__link) {
      (__parent = *__link)->__size++;
      __link = &__parent->__children[__less(__key_of(__parent->__value), __key_of(__value))];
    }
    __seed = __seed * 747796405u + 2891336453u;
    _Node *const __node = *__link = new _Node{__value, (__seed ^ (__seed >> 16)) * 277803737u, __parent};
    while (__node->__parent && __node->__parent->__priority < __node->__priority) __raise(__node);
    return {{__node, this}, true};
  }

  iterator erase(iterator __place) {
    _Node *const __node = __place.__node;
    if (!__node) return __place;
    ++__place;
    for (auto &[__left, __right] = __node->__children; __left || __right;)
      __raise(!__left || (__right && __right->__priority > __left->__priority) ? __right : __left);
    __link_to(__node) = nullptr;
    for (_Node *__above = __node->__parent; __above; __above = __above->__parent) __above->__size--;
    delete __node;
    return __place;
  }

  bool erase(const _Key &__key) {
    const iterator __found = find(__key);
    erase(__found);
    return __found.__node;
  }

  _Mapped &operator[](const _Key &__key) { return insert({__key, _Mapped()}).first->second; }

  /// How many keys come before this one.
  size_type order_of_key(const _Key &__key) const {
    size_type __before = 0;
    for (_Node *__node = __root; __node;) {
      const _Key &__own = __key_of(__node->__value);
      const bool __is_before = !__less(__key, __own) && __less(__own, __key);
      if (__is_before) __before += 1 + __size_of(__node->__children[0]);
      __node = __node->__children[__is_before];
    }
    return __before;
  }

  iterator find_by_order(size_type __order) const {
    _Node *__node = __root;
    while (__node && __order != __size_of(__node->__children[0])) {
      const bool __is_later = __order > __size_of(__node->__children[0]);
      if (__is_later) __order -= 1 + __size_of(__node->__children[0]);
      __node = __node->__children[__is_later];
    }
    return {__node, this};
  }
};

} // namespace __gnu_pbds
