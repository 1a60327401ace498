// npm runs this when it installs the project from git, which must then build the command. Under pnpm it does nothing:
// that is the install which the build itself asks for.
import { run } from './workspace.mjs';

if (!process.env.npm_config_user_agent?.startsWith('pnpm'))
  run(process.execPath, ['scripts/boot.mjs', '@multiflow/cli']);
