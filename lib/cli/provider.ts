import { Command } from 'commander';

const checkCommand = new Command('check')
  .description('run the conformance suite on a payment provider of your own')
  .argument('<module>', 'the provider: a path such as ./provider.js, or a package')
  .argument('<stand-in>', "a module that plays the provider's side")
  .action(async (module: string, standIn: string) => {
    const { checkProviderModule } = await import('@/lib/providers/conformance/command');
    await checkProviderModule(module, standIn);
  });

const listCommand = new Command('list')
  .description('show what each payment provider can do, and fail if one cannot be loaded')
  .action(async () => {
    const { capabilityTable } = await import('@/lib/providers/capability-table');
    const { listBrokenProviders, listManifests } = await import('@/lib/providers/registry');
    console.log(capabilityTable(await listManifests()));
    const broken = await listBrokenProviders();
    if (broken.length > 0)
      throw new Error(broken.map(({ module, reason }) => `${module}: ${reason}`).join('\n'));
  });

export const providerCommand = new Command('provider')
  .description('list payment providers, or check one of your own')
  .addCommand(listCommand)
  .addCommand(checkCommand);
