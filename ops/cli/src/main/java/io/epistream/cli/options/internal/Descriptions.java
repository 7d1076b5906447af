package io.epistream.cli.options.internal;

import io.epistream.cli.options.Documents;
import io.epistream.ingest.source.internal.FeedDescription;
import io.epistream.ingest.source.internal.FeedDescription.Cadence;
import io.epistream.ingest.source.internal.FeedDescription.Joined;
import io.epistream.ingest.source.internal.FeedDescription.PlaceList;
import io.epistream.ingest.source.internal.FeedDescription.Versions;
import io.epistream.ingest.source.internal.SourceSettings;
import io.epistream.schemas.UserError;
import io.epistream.service.document.Mapping;
import io.epistream.service.document.Node;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads feeds' descriptions: those that come with epistream, and users' own, which have the same form. */
final class Descriptions {
    static final List<String> BUILT_IN = List.of(
            "cdc-flu",
            "cdc-covid",
            "cdc-rsv",
            "rki-covid",
            "rki-flu",
            "rki-rsv",
            "ecdc-ili",
            "amelag-covid",
            "amelag-flu",
            "amelag-rsv");

    private static final List<String> RESERVED = List.of("csv", "jhu", "dpc", "demo", "cdc", "rki");
    private static final List<String> OWN_KEYS = List.of(
            "name",
            "title",
            "cadence",
            "credit",
            "licence",
            "license",
            "url",
            "file",
            "places",
            "columns",
            "versions",
            "join",
            "offset");

    private Descriptions() {}

    static String text(String name) {
        try (InputStream in = Descriptions.class.getResourceAsStream(name + ".yaml")) {
            return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static FeedDescription builtIn(String name) {
        return read(Node.parse(name + ".yaml", text(name)), Path.of(name + ".yaml"));
    }

    static FeedDescription read(String file) {
        try {
            return read(Documents.read(Path.of(file)), Path.of(file));
        } catch (InvalidPathException e) {
            throw new UserError(file + ": " + e.getReason(), e);
        }
    }

    private static FeedDescription read(Node root, Path path) {
        List<String> keys = new ArrayList<>(OWN_KEYS);
        keys.addAll(SourceSettings.KEYS);
        Mapping document = root.mapping().allowing(keys);
        String stem = path.getFileName().toString().replaceFirst("\\.\\w+$", "");
        String name = text(document, "name", stem.toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-"));
        if (!name.matches("[a-z][a-z0-9-]{0,29}") || RESERVED.contains(name)) {
            throw document.optional("name")
                    .orElse(root)
                    .error("the feed's name is \"" + name + "\"; give a name of up to 30 lower-case letters, digits and"
                            + " hyphens, other than " + String.join(", ", RESERVED));
        }
        String file = document.optional("file").map(Node::text).orElse(null);
        String url = file == null ? document.required("url").text() : text(document, "url", "");
        if (file != null && isUrl(file)) {
            throw document.required("file").error("file is a path below url; give the table's whole address as url");
        }
        PlaceList places =
                document.optional("places").map(node -> places(node, file)).orElse(null);
        return new FeedDescription(
                name,
                text(document, "title", name),
                document.optional("cadence")
                        .map(node -> node.choice(Cadence.class))
                        .orElse(null),
                text(document, "credit", ""),
                text(document, "licence", text(document, "license", "")),
                isUrl(url) ? url : path.resolveSibling(url).toString(),
                file,
                places,
                SettingValues.read(document),
                versions(document, file),
                document.optional("join").stream()
                        .flatMap(node -> node.isMapping() ? Stream.of(node) : node.items().stream())
                        .map(node -> joined(node, file))
                        .toList(),
                document.optional("offset").map(Node::text).orElse(null));
    }

    private static Joined joined(Node node, @Nullable String firstFile) {
        Mapping table = table(node, "versions");
        return new Joined(
                table.optional("file").map(file -> path(file, firstFile)).orElse(null),
                SettingValues.read(table),
                versions(table, firstFile));
    }

    private static @Nullable Versions versions(Mapping owner, @Nullable String firstFile) {
        return owner.optional("versions")
                .map(node -> table(node, "lag-days"))
                .map(table -> new Versions(
                        path(table.required("file"), firstFile),
                        table.optional("lag-days")
                                .map(days -> days.wholeNumber(0, 366))
                                .orElse(0),
                        SettingValues.read(table)))
                .orElse(null);
    }

    /** A further table has a file and a layout, but what it is about is the feed's to say. */
    private static Mapping table(Node node, String ownKey) {
        return node.mapping()
                .allowing(Stream.of(
                                List.of("file", "columns", ownKey),
                                SourceSettings.TABLE_KEYS,
                                SourceSettings.SPELLING_KEYS)
                        .flatMap(List::stream)
                        .toList());
    }

    private static String path(Node file, @Nullable String firstFile) {
        if (firstFile == null || isUrl(file.text())) {
            throw file.error("with several files, url must be a folder, and each file a path below it");
        }
        return file.text();
    }

    private static boolean isUrl(String text) {
        return text.matches("(?is)https?://.*");
    }

    private static PlaceList places(Node node, @Nullable String file) {
        if (file == null) {
            throw node.error("with places, url must be a folder, and file the table in it");
        }
        Mapping places = node.mapping().allowing("file", "code", "name", "population");
        return new PlaceList(
                places.required("file").text(),
                places.required("code").text(),
                places.required("name").text(),
                places.optional("population").map(Node::text).orElse(null));
    }

    private static String text(Mapping document, String key, String otherwise) {
        return document.optional(key).map(Node::text).orElse(otherwise);
    }
}
