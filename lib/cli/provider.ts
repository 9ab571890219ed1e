import { Command } from 'commander';

const checkCommand = new Command('check')
  .description('run the conformance suite on a payment provider of your own')
  .argument('<module>', 'the provider: a path such as ./provider.js, or a package')
  .argument('<stand-in>', "a module that plays the provider's side")
  .action(async (module: string, standIn: string) => {
    const { checkProviderModule } = await import('@/lib/providers/conformance/command');
    await checkProviderModule(module, standIn);
  });

export const providerCommand = new Command('provider')
  .description('work on a payment provider of your own')
  .addCommand(checkCommand);
