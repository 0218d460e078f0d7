package bikecount.table.parquet;

import bikecount.io.Storage;
import bikecount.model.Format;
import bikecount.model.Shape;
import bikecount.table.Commit;
import bikecount.table.Location;
import bikecount.table.Snapshot;
import bikecount.table.Store;
import bikecount.table.Table;
import bikecount.table.Versions;
import java.io.IOException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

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
  public Snapshot snapshot(State state, Shape expected) throws IOException {
    return new ParquetFolder(location).snapshot(state, expected);
  }

  @Override
  public void write(Table table, Commit commit) throws IOException {
    ParquetSwap swap = new ParquetSwap(location);
    if (commit.digests().isEmpty()) {
      writeEmpty(commit.rows(), swap.incoming());
    } else {
      Store.writer(commit.rows(), table.shape()).parquet(swap.incoming().toString());
    }
    swap.commit(table, commit.days());
  }

  private void writeEmpty(Dataset<Row> rows, Path folder) throws IOException {
    rows.limit(0).write().parquet(folder.toString());
    for (FileStatus file : location.list(folder)) {
      if (file.getPath().getName().endsWith(".parquet")) {
        Storage.move(location.files(), file.getPath(), new Path(folder, ParquetFolder.EMPTY));
      }
    }
  }
}
