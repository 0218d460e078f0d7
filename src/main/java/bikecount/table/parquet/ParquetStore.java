package bikecount.table.parquet;

import bikecount.io.Storage;
import bikecount.model.Format;
import bikecount.model.Shape;
import bikecount.table.Change;
import bikecount.table.Location;
import bikecount.table.Manifest;
import bikecount.table.Snapshot;
import bikecount.table.Store;
import bikecount.table.Table;
import bikecount.table.Version.Origin;
import bikecount.table.Versions;
import java.io.IOException;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A Parquet table: a folder for each date. A write fills folders beside it, and swaps them in. */
public record ParquetStore(Location location) implements Store {
  @Override
  public Format format() {
    return Format.PARQUET;
  }

  @Override
  public Versions versions() {
    throw location.refusal(
        "it is a Parquet table, which keeps no versions.\nLoad into a Delta table to have them.");
  }

  @Override
  public State state() throws IOException {
    return new ParquetFolder(location).state();
  }

  @Override
  public Snapshot snapshot(State state, @Nullable Manifest saved, Shape likely) throws IOException {
    return new ParquetFolder(location).snapshot(state, saved, likely);
  }

  @Override
  public void replace(Table table, Dataset<Row> rows, Set<String> days, Origin origin)
      throws IOException {
    ParquetSwap swap = new ParquetSwap(location);

    Store.writer(rows, table.shape()).parquet(swap.incoming().toString());
    swap.commit(table, days);
  }

  @Override
  public void apply(Table table, Change change, Origin origin) throws IOException {
    if (change.rowsAfter() > 0) {
      replace(table, change.newRows(), change.days(), origin);
      return;
    }
    ParquetSwap swap = new ParquetSwap(location);
    change.newRows().limit(0).write().parquet(swap.incoming().toString());
    for (FileStatus file : location.list(swap.incoming())) {
      if (file.getPath().getName().endsWith(".parquet")) {
        Storage.move(
            location.files(), file.getPath(), new Path(swap.incoming(), ParquetFolder.EMPTY));
      }
    }
    swap.commit(table, change.days());
  }
}
