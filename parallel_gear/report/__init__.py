"""What people read of a run, drawn from its stored results alone.

Words, which the terminal prints too:

- `answer`: what fails first. `caveats` says how far to trust it.
- `tables`, `comparison_table`: the other figures, in `formats`.

Pictures:

- `catalogue`: each of the `figures` by name. They read one `case`, and its `steps`.
- `thinning`: fewer values than were computed, without losing an extreme.
- `page`: the HTML file, from `templates`. `frames` is the data of its slider.
- `animation`: the same steps as a GIF.
"""
