"""Writes the sample files in this folder with other programs' writers. It needs pyarrow and XlsxWriter."""
import datetime as dt
import decimal
import gzip
import io
import json
import zipfile

import pyarrow as pa
import pyarrow.parquet as pq
import xlsxwriter

# ParquetTablesTest works out the same rows.
rows = [
    {
        "date": dt.date(2024, 1, 1) + dt.timedelta(i // 2),
        "region": ["Northfield", "Northgate"][i % 2],
        "new_cases": None if i % 7 == 3 else i * i % 97,
        "incidence": i % 5 / 4,
    }
    for i in range(150)
]
table = pa.Table.from_pylist(rows)
small = {"store_schema": False, "write_statistics": False}
for codec in ["none", "snappy", "gzip", "zstd", "lz4", "brotli"]:
    pq.write_table(table, f"{codec}.parquet", compression=codec, row_group_size=100, **small)
pq.write_table(table, "pages.parquet", use_dictionary=False, data_page_version="2.0", write_page_checksum=True,
               data_page_size=200, write_batch_size=50, **small)
for name, texts in {"delta": "DELTA_BYTE_ARRAY", "lengths": "DELTA_LENGTH_BYTE_ARRAY"}.items():
    encodings = {"date": "DELTA_BINARY_PACKED", "region": texts, "new_cases": "DELTA_BINARY_PACKED",
                 "incidence": "BYTE_STREAM_SPLIT"}
    pq.write_table(table, f"{name}.parquet", compression="none", use_dictionary=False, column_encoding=encodings, **small)

times = [dt.datetime(2024, 3, 14), dt.datetime(2024, 3, 14, 23), dt.datetime(1969, 12, 31, 9, 1)]
types = pa.table({
    "half": pa.array([2048.0, -0.5, 0.1], pa.float32()).cast(pa.float16()),
    "unsigned": pa.array([4_000_000_000, 0, None], pa.uint32()),
    "decimal": pa.array([decimal.Decimal("-12.50"), None, decimal.Decimal("0.01")], pa.decimal128(20, 2)),
    "flag": [True, None, False],
    "utc": pa.array(times, pa.timestamp("us", "UTC")),
    "local": pa.array(times, pa.timestamp("ms")),
    "list": [[1, 2], [], None],
    "place": [{"name": "A"}, {"name": None}, None],
    "nothing": pa.nulls(3, pa.int32()),
})
pq.write_table(types, "types.parquet", compression="none", **small)
pq.write_table(types.select(["flag", "utc"]), "spark.parquet", compression="none", data_page_version="2.0",
               use_deprecated_int96_timestamps=True, **small)

# The first page is the dates' dictionary. Its count becomes 2^30, and the page gives up four bytes to make room.
out = io.BytesIO()
pq.write_table(table.slice(0, 8), out, compression="none", **small)
before, after = bytes.fromhex("1504 1520 1520 4c 1508 1500 12 00 00"), bytes.fromhex("1504 1518 1518 4c 158080808008 1500 12 00 00")
assert out.getvalue()[4:].startswith(before)
open("huge-dictionary.parquet", "wb").write(b"PAR1" + after + out.getvalue()[4 + len(after):])

with xlsxwriter.Workbook("merged.xlsx") as book:
    book.set_properties({"created": dt.datetime(2024, 1, 1)})
    book.add_worksheet("Cover").write(0, 0, "Provisional")
    sheet, day = book.add_worksheet("Cases"), book.add_format({"num_format": "dd/mm/yyyy"})
    sheet.merge_range("A1:C1", "Line list")
    sheet.write_row(1, 0, ["case_id", "onset", "district"])
    sheet.merge_range("C3:C32", "North")
    for case in range(30):
        sheet.write(2 + case, 0, case + 1)
        if case % 3 == 0:
            sheet.merge_range(2 + case, 1, 4 + case, 1, dt.date(2024, 3, 1 + case // 3), day)
with zipfile.ZipFile("merged.xlsx") as whole, zipfile.ZipFile("far-cell.xlsx", "w", zipfile.ZIP_DEFLATED) as far:
    for part in whole.infolist():
        far.writestr(part, whole.read(part).replace(b'r="A2"', b'r="ZZZZZZ2"'))

reply = json.dumps({"next": None, "results": rows[:12]}, default=str).encode()
open("reply.json.gz", "wb").write(gzip.compress(reply, mtime=0))
with zipfile.ZipFile("table.zip", "w") as archive:
    archive.writestr(zipfile.ZipInfo("notes.txt"), "Provisional")
    lines = [",".join(rows[0])] + [",".join(map(str, row.values())) for row in rows[:3]]
    archive.writestr(zipfile.ZipInfo("cases.csv"), "\n".join(lines) + "\n", zipfile.ZIP_DEFLATED)
