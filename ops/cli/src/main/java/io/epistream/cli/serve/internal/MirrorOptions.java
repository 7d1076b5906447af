package io.epistream.cli.serve.internal;

import io.epistream.cli.options.UsageError;
import io.epistream.schemas.UserError;
import io.epistream.service.export.internal.TableName;
import io.epistream.service.mirror.internal.MirrorFormat;
import io.epistream.service.mirror.internal.MirrorSettings;
import io.epistream.service.mirror.internal.SchemaRegistry;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

/** The options that choose a forecaster's mirrors. */
public final class MirrorOptions {
    private static final Logger LOG = LoggerFactory.getLogger(MirrorOptions.class);

    @Option(
            names = "--mirror",
            paramLabel = "json|avro",
            split = ",",
            showDefaultValue = Visibility.NEVER,
            description = "Also publish the results as flat rows, on PREFIX.json.NAME or PREFIX.avro.NAME.")
    List<MirrorFormat> formats = new ArrayList<>();

    @Option(
            names = "--mirror-topics",
            paramLabel = "NAME",
            split = ",",
            showDefaultValue = Visibility.NEVER,
            description = "Mirror only these of ${COMPLETION-CANDIDATES}.")
    List<TableName> tables = new ArrayList<>();

    @Option(
            names = "--mirror-regions",
            paramLabel = "ID",
            split = ",",
            showDefaultValue = Visibility.NEVER,
            description = "Mirror only these regions, such as cdc-flu.*")
    List<String> regions = new ArrayList<>();

    @Option(
            names = "--schema-registry",
            paramLabel = "URL",
            showDefaultValue = Visibility.NEVER,
            description = "Where the Avro mirror registers its schemas.")
    @Nullable
    String registry;

    @Option(
            names = "--schema-registry-auth",
            paramLabel = "USER:PASSWORD",
            showDefaultValue = Visibility.NEVER,
            description = "The registry's login, or API key and secret. Best set as a variable.")
    @Nullable
    String login;

    @Option(
            names = "--schema-registry-token",
            paramLabel = "TEXT",
            showDefaultValue = Visibility.NEVER,
            description = "A bearer token for the registry. Best set as a variable.")
    @Nullable
    String token;

    /** Refuses a mistake in these options. */
    public void check() {
        settings();
        if (registry != null && !formats.contains(MirrorFormat.AVRO)) {
            LOG.warn("--schema-registry has no effect without --mirror avro");
        }
        if (formats.isEmpty() && !(tables.isEmpty() && regions.isEmpty())) {
            LOG.warn("--mirror-topics and --mirror-regions have no effect without --mirror");
        }
    }

    /** What was chosen. */
    public MirrorSettings settings() {
        return new MirrorSettings(
                new TreeSet<>(formats),
                tables.isEmpty() ? EnumSet.allOf(TableName.class) : EnumSet.copyOf(tables),
                regions.isEmpty() ? List.of("*") : List.copyOf(new TreeSet<>(regions)),
                formats.contains(MirrorFormat.AVRO) ? registry() : null);
    }

    private SchemaRegistry registry() {
        if (registry == null) {
            throw new UsageError("--mirror avro needs --schema-registry URL; --mirror json needs no registry");
        }
        try {
            return new SchemaRegistry(registry, login, token);
        } catch (UserError e) {
            throw new UsageError(e);
        }
    }
}
