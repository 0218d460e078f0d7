package bikecount.cli;

import bikecount.io.Platform;
import bikecount.load.LoadSummary;
import bikecount.load.Loader;
import bikecount.load.Pipeline;
import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The main command: loads, and prints the summary. */
@Command(
    name = "bike-count",
    description =
        "Loads Nantes Métropole's bike counts into a daily or an hourly table, in Delta or"
            + " Parquet.",
    mixinStandardHelpOptions = true,
    versionProvider = Cli.Release.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {
      MorningCommand.class,
      QueryCommand.class,
      FillCommand.class,
      CheckCommand.class,
      ShowCommand.class,
      HistoryCommand.class,
      DiffCommand.class,
      RestoreCommand.class,
      VacuumCommand.class,
      ReportCommand.class,
      WarmUpCommand.class
    },
    optionListHeading = "%nOptions:%n",
    commandListHeading = "%nOther commands, each with its own --help:%n",
    footerHeading = "%nExamples, where bike-count is java -jar bike-count-all.jar:%n",
    footer = {
      "  bike-count morning --target bikes.delta",
      "  bike-count --source portal:counts --target bikes.delta",
      "  bike-count --source 2025.csv --target bikes.delta --dry-run",
      "  bike-count --source export.csv --target hours.delta --grain hour"
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Done.",
      "1:An unexpected failure.",
      "2:A wrong command line.",
      "3:The source was refused.",
      "4:The target was refused, or a guard stopped the run.",
      "5:Another run holds the table. Trying again may work.",
      "6:check or morning raised an alert."
    })
final class LoadCommand extends JobCommand {
  final Pipeline pipeline;

  @Mixin private LoadOptions options = new LoadOptions();

  @Option(names = "--json", description = "Print the summary as one JSON object.")
  private boolean json;

  LoadCommand(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  @Override
  void run(Platform platform, Terminal terminal) throws IOException {
    LoadSummary summary =
        new Loader(pipeline, platform, terminal::progress)
            .load(options.table(platform), options.request());
    summary.table().warnings().forEach(terminal::warn);
    if (json) {
      terminal.json(LoadText.json(summary));
    } else {
      LoadText.lines(summary).forEach(terminal::say);
    }
  }
}
