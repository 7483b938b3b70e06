"""A bundle's `mcmf_cli.api.buffers`. With no kernel, there is no quick way."""


def quick_column(values: object) -> None:
    pass


def quick_columns(rows: object, width: int) -> None:
    pass
