// Mono loads any version of an assembly, so this applies the rule of .NET Framework to the folder of a .config file:
// a reference to a strong name must, after its redirect, be to exactly the version that is there.
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;

XNamespace schema = "urn:schemas-microsoft-com:asm.v1";
Dictionary<string, XElement> redirects = XDocument
    .Load(args[0])
    .Descendants(schema + "dependentAssembly")
    .ToDictionary(
        entry => entry.Element(schema + "assemblyIdentity")!.Attribute("name")!.Value,
        entry => entry.Element(schema + "bindingRedirect")!
    );
string folder = Path.GetDirectoryName(Path.GetFullPath(args[0]))!;

var faults = new SortedSet<string>(StringComparer.Ordinal);
foreach (string path in Directory.GetFiles(folder, "*.dll").Concat(Directory.GetFiles(folder, "*.exe")))
{
    using var image = new PEReader(File.OpenRead(path));
    MetadataReader metadata = image.GetMetadataReader();
    foreach (AssemblyReference reference in metadata.AssemblyReferences.Select(metadata.GetAssemblyReference))
    {
        string name = metadata.GetString(reference.Name);
        string target = Path.Combine(folder, name + ".dll");
        if (!reference.PublicKeyOrToken.IsNil && File.Exists(target))
        {
            Version wanted = Redirected(name, reference.Version);
            Version found = AssemblyName.GetAssemblyName(target).Version!;
            if (wanted != found)
            {
                faults.Add($"{Path.GetFileName(path)} asks for {name} {wanted} and finds {found}");
            }
        }
    }
}

Console.WriteLine(faults.Count == 0 ? "Every reference binds." : string.Join('\n', faults));

Version Redirected(string name, Version version)
{
    if (!redirects.TryGetValue(name, out XElement? redirect))
    {
        return version;
    }

    Version[] range = [.. redirect.Attribute("oldVersion")!.Value.Split('-').Select(Version.Parse)];
    return range[0] <= version && version <= range[^1]
        ? Version.Parse(redirect.Attribute("newVersion")!.Value)
        : version;
}
