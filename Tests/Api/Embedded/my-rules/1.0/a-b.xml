<a>found</a>
