"""Statistical studies: ITU-R SM.2028, BT.2136, SM.1751 and M.1474."""

__all__: list[str] = []
