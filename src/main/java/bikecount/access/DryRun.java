package bikecount.access;

import bikecount.io.SideFile;
import bikecount.model.Status;
import bikecount.table.Commit;
import bikecount.table.Table;
import bikecount.table.Transaction;
import bikecount.table.Versions;
import java.util.List;

/** A transaction that takes no lock, and writes and deletes nothing. */
record DryRun(Table table) implements Transaction {
  @Override
  public Status commit(Commit commit) {
    return Status.DRY_RUN;
  }

  @Override
  public Status save(SideFile file) {
    return Status.DRY_RUN;
  }

  @Override
  public Status vacuum(Versions.Unused files) {
    return Status.DRY_RUN;
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }

  @Override
  public void close() {}
}
