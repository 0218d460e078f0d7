"""Polars and delta-rs writing the same partitioned Delta table, with no checks. Takes the source and the target."""

import sys

import polars as pl

source, target = sys.argv[1:]
(
    pl.scan_csv(source, separator=";", infer_schema=False)
    .filter(pl.col("Probabilité de présence d'anomalies").is_null())
    .select(
        loop_number="Numéro de boucle",
        label="Libellé",
        total=pl.col("Total").cast(pl.Int32),
        date=pl.col("Date formatée").str.to_date("%Y-%m-%d"),
        holiday_name="Vacances",
    )
    .sort("date")
    .collect()
    .write_delta(target, delta_write_options={"partition_by": ["date"]})
)
