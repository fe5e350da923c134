from eyeline.formats.sizing.hint import scale_hint as scale_hint
